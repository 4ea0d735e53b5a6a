import { layOut } from '@gudang/explorer/records/genealogy-layout';
import t from 'tap';

const lot = (id) => ({ id, lot_code: id, item_type: 'Nest', qty_on_hand: 1, unit: 'kg', warehouse: 'Main' });
const sale = (customer_id, lot_id, qty_picked) => ({
  customer_id,
  customer_name: customer_id,
  lots: [{ lot_id, qty_picked, qty_returned: 0 }],
});

t.test(
  "a sale from a parent lot passes beside its child, and so does not look like the child's",
  async (t) => {
    const { columns, arrows } = layOut({
      lot: lot('A'),
      ancestors: [],
      descendants: [lot('B')],
      edges: [{ parent_lot_id: 'A', child_lot_id: 'B', qty: 4, is_reversed: false }],
      sales: [sale('X', 'A', 0.1), sale('X', 'A', 0.2), sale('Y', 'A', 1)],
    });
    t.strictSame(
      columns.map((column) => column.map(({ id }) => id)),
      [['A'], ['B', 'A 1'], ['X', 'Y']],
    );
    t.strictSame(
      arrows.map(({ from, to, qty }) => [from, to, qty]),
      [
        ['A', 'B', '4'],
        ['A', 'A 1', undefined],
        ['A 1', 'X', '0.3'],
        ['A 1', 'Y', '1'],
      ],
    );
  },
);
