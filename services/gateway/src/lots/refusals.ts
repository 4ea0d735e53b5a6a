/** What a command that takes goods out of a lot can be refused with. */
export const TAKING_FROM_LOTS = [
  'INSUFFICIENT_STOCK',
  'INVALID_STATE',
  'LOT_CLOSED',
  'PERIOD_CLOSED',
] as const;
