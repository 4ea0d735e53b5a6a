import type { ComponentChildren, VNode } from 'preact';
import type { Paged } from '../api/answers.ts';
import { decimalsIn, type Figure, formatChange, formatNumber, signOf } from './format.ts';
import { Icon } from './icon.tsx';

export interface Column<Item> {
  heading: string;
  cell(item: Item): ComponentChildren;
  is_number?: boolean;
}

/** Its decimal points are in line. Money gets zeros for that, and a quantity blanks: 178.000 would look like thousands. */
export function numberColumn<Item>(
  heading: string,
  items: Item[],
  figureOf: (item: Item) => Figure | null | undefined,
  { is_change = false, is_money = false } = {},
): Column<Item> {
  const most = items.reduce((places, item) => Math.max(places, decimalsIn(figureOf(item) ?? 0)), 0);
  const written = is_money && most > 0 ? 2 : 0;
  function cell(item: Item): ComponentChildren {
    const figure = figureOf(item);
    if (figure == null || (is_change && signOf(figure) === 0)) return <span class="faint">–</span>;
    const text = is_change ? formatChange(figure, written) : formatNumber(figure, written);
    const blanks = formatNumber(figure, Math.max(most, written)).slice(formatNumber(figure, written).length);
    return (
      <span class={is_change ? 'change' : undefined} data-blanks={blanks || undefined}>
        {text}
      </span>
    );
  }
  return { heading, cell, is_number: true };
}

interface TableProps<Item> {
  label: string;
  columns: Column<Item>[];
  items: Item[];
  isMarked?(item: Item): boolean;
}

export function Table<Item>({ label, columns, items, isMarked }: TableProps<Item>): VNode {
  const classOf = ({ is_number }: Column<Item>): string | undefined => (is_number ? 'number' : undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must scroll by keyboard
    <section class="scrolling" tabIndex={0} aria-label={`Table of ${label}`}>
      <table>
        <thead>
          <tr>
            {columns.map((column, place) => (
              <th key={place} scope="col" class={classOf(column)}>
                {column.heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item, index) => (
            <tr key={index} class={isMarked?.(item) ? 'marked' : undefined}>
              {columns.map((column, place) => (
                <td key={place} class={classOf(column)}>
                  {column.cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

interface PagerProps {
  pagination: Pick<Paged['pagination'], 'page' | 'limit' | 'total'>;
  hrefOf(page: number): string;
}

export function Pager({ pagination: { page, limit, total }, hrefOf }: PagerProps): VNode | null {
  if (page === 1 && total <= limit) return null;
  const lastPage = Math.max(1, Math.ceil(total / limit));
  const first = (page - 1) * limit + 1;
  return (
    <nav class="pager" aria-label="Pages">
      <span>
        {first > total ? 'None' : `${formatNumber(first)} to ${formatNumber(Math.min(total, page * limit))}`}{' '}
        of {formatNumber(total)}
      </span>
      <a class="button" href={page > 1 ? hrefOf(Math.min(page - 1, lastPage)) : undefined}>
        <Icon name="left" />
        Previous
      </a>
      <a class="button" href={page < lastPage ? hrefOf(page + 1) : undefined}>
        Next
        <Icon name="right" />
      </a>
    </nav>
  );
}
