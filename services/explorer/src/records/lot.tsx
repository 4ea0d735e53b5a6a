import type { VNode } from 'preact';
import type { Answer } from '../api/answers.ts';
import { useQuery } from '../api/use-query.ts';
import { address, hrefWith } from '../shell/address.ts';
import { useViewer } from '../shell/viewer.ts';
import { DownloadButton } from '../ui/download-button.tsx';
import { counted, formatMoney, formatNumber, inWords, signOf } from '../ui/format.ts';
import { Card, Facts, type Statistic, Statistics, Tabs } from '../ui/page.tsx';
import { Await } from '../ui/states.tsx';
import { useWatched } from '../ui/watched.ts';
import { Balance } from './balance.tsx';
import { FieldsTable } from './fields.tsx';
import { Genealogy } from './genealogy.tsx';

export function LotFigures({ lot }: { lot: Answer<'/lots/{id}'> }): VNode {
  const { currency } = useViewer();
  const { id, value, unit_cost } = lot;
  const unit = lot.unit ?? '';
  const items: Statistic[] = [
    { label: 'On hand', value: formatNumber(lot.qty_on_hand), unit },
    { label: 'Reserved', value: formatNumber(lot.reserved_qty), unit },
    { label: 'Can be sold', value: formatNumber(lot.sellable_qty), unit },
  ];
  if (value != null && unit_cost != null) {
    items.push(
      { label: `Cost of one ${unit}`, value: formatMoney(unit_cost), unit: currency },
      { label: 'Value', value: formatMoney(value), unit: currency },
    );
  }
  return (
    <>
      <Statistics items={items} />
      <Balance path={`/lots/${id}`} unit={unit} />
    </>
  );
}

function Recall({ id }: { id: string }): VNode {
  const recall = useQuery<Answer<'/lots/{id}/recall'>>(`/lots/${id}/recall`);
  return (
    <Await loaded={recall}>
      {({ balance, lots, customers = [] }) => {
        const stocked = lots.filter(({ qty_on_hand }) => signOf(qty_on_hand) !== 0);
        const sales = customers.flatMap((customer) => customer.sales);
        return (
          <>
            <Facts
              items={Object.entries(balance).map(([name, figure]) => [
                name === 'returned' ? 'Returned to suppliers' : inWords(name),
                <b key={name}>{formatNumber(figure)}</b>,
              ])}
            />
            <h3 class="subheading">{counted(stocked.length, 'affected lot')} in stock</h3>
            {stocked.length > 0 && (
              <FieldsTable
                label="affected lots"
                rows={stocked}
                fields={['lot_code', 'grade', 'warehouse', 'location', 'status', 'qty_on_hand', 'unit']}
                areRecords
              />
            )}
            <h3 class="subheading">{counted(customers.length, 'customer')} to tell</h3>
            {customers.length > 0 && (
              <>
                <FieldsTable
                  label="customers"
                  rows={customers}
                  fields={['name', 'phone', 'email', 'address', 'qty_picked', 'qty_returned', 'qty']}
                  areRecords
                />
                <h3 class="subheading">{counted(sales.length, 'sale')}</h3>
                <FieldsTable
                  label="sales"
                  rows={sales}
                  fields={[
                    'number',
                    'sales_date',
                    'customer_name',
                    'status',
                    'qty_reserved',
                    'qty_picked',
                    'qty_returned',
                  ]}
                  areRecords
                />
              </>
            )}
          </>
        );
      }}
    </Await>
  );
}

function Family({ id }: { id: string }): VNode {
  const trace = useQuery<Answer<'/lots/{id}/trace'>>(`/lots/${id}/trace`);
  return <Await loaded={trace}>{(found) => <Genealogy trace={found} />}</Await>;
}

export function LotTrace({ id }: { id: string }): VNode {
  const isRecall = useWatched(address).query.show === 'recall';
  const actions = (
    <>
      {!isRecall && <DownloadButton label="SVG" path={`/lots/${id}/trace?format=svg`} fileName="trace.svg" />}
      <Tabs
        label="Trace"
        items={[
          { name: 'Genealogy', href: hrefWith({ show: undefined }), is_current: !isRecall },
          { name: 'Recall', href: hrefWith({ show: 'recall' }), is_current: isRecall },
        ]}
      />
    </>
  );
  return isRecall ? (
    <Card
      title="Recall"
      about="Where the goods of this lot, and of all that was made from it, are now."
      actions={actions}
    >
      <Recall id={id} />
    </Card>
  ) : (
    <Card
      title="Genealogy"
      about="From the receipts, through sorts, merges and moves, to the customers."
      actions={actions}
    >
      <Family id={id} />
    </Card>
  );
}
