/** What any movement of a product can be refused with. `INVALID_STATE` is for an archived warehouse. */
export const MOVING_PRODUCTS = ['ARCHIVED_PRODUCT', 'INVALID_STATE', 'PERIOD_CLOSED'] as const;

/** The same for one that may take goods away. */
export const TAKING_PRODUCTS = [...MOVING_PRODUCTS, 'INSUFFICIENT_STOCK'] as const;
