// A document stores the name that its supplier or customer had then. Readers are shown the present one.

export const SUPPLIER_NAME = '(SELECT name FROM master_data WHERE master_data.id = supplier_id)';
export const CUSTOMER_NAME = '(SELECT name FROM master_data WHERE master_data.id = customer_id)';

/** By the field of a document's header that each stands in for. */
export const PRESENT_NAMES: Record<string, string> = {
  supplier_name: SUPPLIER_NAME,
  customer_name: CUSTOMER_NAME,
};
