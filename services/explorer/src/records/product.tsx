import type { VNode } from 'preact';
import type { Answer } from '../api/answers.ts';
import { useQuery } from '../api/use-query.ts';
import { formatNumber } from '../ui/format.ts';
import { Card, Statistics } from '../ui/page.tsx';
import { Await } from '../ui/states.tsx';
import { type Column, numberColumn, Table } from '../ui/table.tsx';
import { Balance } from './balance.tsx';
import { NamedRecord } from './record-link.tsx';

type Availability = Answer<'/availability'>['data'][number];
type Shelf = Availability['warehouses'][number];

const FIGURES = [
  ['on_hand', 'On hand'],
  ['reserved', 'Reserved'],
  ['sellable', 'Can be sold'],
  ['in_transit', 'In transit'],
  ['incoming', 'On order'],
] as const;

function Places({ shelves }: { shelves: Shelf[] }): VNode | null {
  if (!shelves.some(({ warehouse_id }) => warehouse_id)) return null;
  const columns: Column<Shelf>[] = [
    {
      heading: 'Warehouse',
      cell: ({ warehouse_id }) => (warehouse_id ? <NamedRecord id={warehouse_id} /> : 'Unassigned'),
    },
    ...FIGURES.map(([name, heading]) => numberColumn(heading, shelves, (shelf) => shelf[name])),
  ];
  return (
    <Card title="Where it is">
      <Table label="warehouses" columns={columns} items={shelves} />
    </Card>
  );
}

export function ProductFigures({ product: { id, unit } }: { product: Answer<'/products/{id}'> }): VNode {
  const availability = useQuery<Answer<'/availability'>>(`/availability?product_id=${id}`);
  return (
    <>
      <Await loaded={availability}>
        {({ data: [row] }) =>
          row && (
            <Statistics
              items={FIGURES.map(([name, label]) => ({ label, value: formatNumber(row[name]), unit }))}
            />
          )
        }
      </Await>
      <Balance path={`/products/${id}`} unit={unit} />
      <Places shelves={availability.data?.data[0]?.warehouses ?? []} />
    </>
  );
}
