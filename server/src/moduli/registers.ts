/** Square micrometres for a flip-flop between two stages, in the library of the gates' areas. */
export const PIPELINE_BIT_AREA = 96;
/** A bit of state has an enable and a reset as well. */
export const STATE_BIT_AREA = 150;
