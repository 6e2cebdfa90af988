from ..support.without_libreoffice import libreoffice_only_where_marked  # noqa: F401
