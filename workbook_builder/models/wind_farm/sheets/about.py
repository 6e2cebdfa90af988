"""What the About sheet says of the model."""

from ....layout.blocks import Text

ABOUT = (
    Text(
        "This workbook estimates a whole wind farm of 6 to 22 MW turbines, fixed or floating, from a few facts of its "
        "site: sizes and supply, installation month by month, operation, energy, the cash flow and the cost of energy. "
        "With a target return on Input it also finds the bid price, after debt and tax.",
        "What it is",
    ),
    Text(
        "Sizing and Supply find what is bought. Vessels gives each job a vessel, and Calculation counts its hours, in "
        "calm weather and in that of the Weather sheet. Calendar lays the six phases out over the months and prices "
        "them, and Other vessels looks for a cheaper one. Extra costs adds your own lines, and settles for each of the "
        "model's whether its estimate counts, or your quote, or nothing. Other costs completes the capex, Operation "
        "finds the yearly cost and energy, and Cash flow the return before debt and tax. Finance adds those and "
        "inflation, Bid price finds the price that earns the target, and Weather risk ranks the years of a series.",
        "How it flows",
    ),
    Text(
        "Sizes, steps of installation, prices and soft costs are those of NREL's ORBIT 1.3.1. Maintenance tasks and "
        "vessels are those of NREL's WOMBAT, and losses those of its WAVES. Debt and tax follow its SAM. The prices "
        "are American, in US dollars of 2024, and made for large farms. Give your own wherever you have them.",
        "Sources",
    ),
    Text(
        "Agreeing with ORBIT shows correct arithmetic, not a good forecast. Summary says by how much real campaigns "
        "differ. P50 and P90 hold the risk of weather alone, and the margin between them comes out about a fifth too "
        "small. Wind limits apply to the wind as recorded, whatever its height.",
        "How far to trust it",
    ),
    Text(
        "ORBIT sizes a pile for wind alone, which is far too light beyond 35 m. Here the diameter also grows with the "
        "depth, by a factor that was fitted to two built farms in 41 and 45 m. Jackets are scaled from one farm. "
        "Neither is a design: give known masses once you have them.",
        "Foundations",
    ),
    Text(
        "No built floating farm has checked this model. Hulls, moorings and steps are ORBIT's, and repairs in port "
        "WOMBAT's. The catenary's least length and its mass are assumed, after the IEA's 15 MW floater, and so are the "
        "windows of weather and the mobilisation of tugs. ORBIT's hull is a quarter lighter than that floater: give a "
        "known mass. A substation's hull is priced as a fixed support, and the weather at sea stops work at the quay.",
        "Floating farms",
    ),
    Text(
        "Each phase then runs alone from the start month, with ORBIT's vessels whether they fit or not. Piles ignore "
        "waves, a trip carries one jacket, a converter platform weighs as little as one for AC, only one offshore "
        "converter is paid for, and the 6 and 15 MW turbines have ORBIT's masses. A catenary is short and light, "
        "tugs are paid from the start but never mobilised, the whole export cable is dynamic, cable that hangs is "
        "buried, and a substation gets three lines. Use it to compare, not to plan.",
        "With ORBIT's choices",
    ),
    Text(
        "Spars, tension legs, soil, noise mitigation, cable crossings, queues and storage in the port, the wind rose "
        "and neighbouring farms. Add any such cost under Extra costs on Database. Finance has no reserve accounts, "
        "refinancing or national rules of tax, and no loss of energy with age.",
        "What it leaves out",
    ),
)
