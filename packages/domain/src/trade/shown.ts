import { mustGet, type State } from '../kernel/state.ts';
import { Customers, Suppliers } from '../master-data/kinds.ts';
import type { Document, DocumentKind } from './document.ts';

/** A document holds the name that its supplier or customer had then, and is shown with the one that they have now. */
export function shownDocument<Header, Line>(
  state: State,
  kind: DocumentKind<Header, Line>,
  id: string,
): Document<Header, Line> {
  const document = mustGet(state, kind.entity, id);
  const { supplier_id, customer_id } = document as { supplier_id?: string; customer_id?: string };
  return {
    ...kind.completed(document),
    ...(supplier_id && { supplier_name: mustGet(state, Suppliers.records, supplier_id).name }),
    ...(customer_id && { customer_name: mustGet(state, Customers.records, customer_id).name }),
  };
}
