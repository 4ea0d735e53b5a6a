import { invalid } from '@gudang/domain/kernel/refusal';

/** Layout holds up the gateway while it runs, and a larger drawing could not be read anyway. */
const MAX_NODES = 300;
/** Graphviz routes an edge through every column that it crosses, so long edges cost more than nodes do. */
const MAX_COLUMNS_CROSSED = 1200;

export interface Genealogy {
  focus: string;
  nodes: {
    id: string;
    kind: 'receipt' | 'lot' | 'sale';
    lines: string[];
    status?: 'ACTIVE' | 'HOLD' | 'CLOSED';
  }[];
  edges: { from: string; to: string; label: string }[];
}

const FILLS = {
  receipt: '#dbeafe',
  sale: '#ede9fe',
  lot: 'white',
  ACTIVE: '#dcfce7',
  HOLD: '#fef3c7',
  CLOSED: '#f3f4f6',
};

/** Graphviz reads backslash escapes and entities in a label, and XML cannot hold control characters. */
function labelOf(lines: string[]): string {
  return lines
    .map((line) =>
      line
        .replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')
        .replaceAll('\\', '\\\\')
        .replaceAll('&', '&amp;'),
    )
    .join('\\n');
}

function columnsCrossed(edges: Genealogy['edges']): number {
  const columns = new Map<string, number>();
  function columnOf(id: string): number {
    const column =
      columns.get(id) ??
      Math.max(0, ...edges.flatMap(({ from, to }) => (to === id ? columnOf(from) + 1 : [])));
    columns.set(id, column);
    return column;
  }
  return edges.reduce((sum, { from, to }) => sum + columnOf(to) - columnOf(from), 0);
}

export async function drawGenealogy({ focus, nodes, edges }: Genealogy): Promise<string> {
  if (
    nodes.length > MAX_NODES ||
    edges.length > MAX_COLUMNS_CROSSED ||
    columnsCrossed(edges) > MAX_COLUMNS_CROSSED
  ) {
    const size = `${nodes.length} parts and ${edges.length} links`;
    throw invalid({ format: [`cannot be svg: this trace, of ${size}, is too large or too tangled to draw`] });
  }
  const { instance } = await import('@viz-js/viz');
  const text = { fontname: 'Helvetica', fontsize: 11 };
  return (await instance()).renderString(
    {
      directed: true,
      graphAttributes: { rankdir: 'LR', nslimit: 4, mclimit: 0.5 },
      nodeAttributes: { ...text, shape: 'box', margin: '0.2,0.08', color: '#4b5563' },
      edgeAttributes: { ...text, fontsize: 10, color: '#6b7280' },
      nodes: nodes.map(({ id, kind, lines, status }) => ({
        name: id,
        attributes: {
          label: labelOf(status && status !== 'ACTIVE' ? [...lines, status] : lines),
          style: kind === 'lot' ? 'filled,rounded' : 'filled',
          fillcolor: FILLS[status ?? kind],
          penwidth: id === focus ? 3 : 1,
        },
      })),
      edges: edges.map(({ from, to, label }) => ({
        tail: from,
        head: to,
        attributes: { label: labelOf([label]) },
      })),
    },
    { format: 'svg' },
  );
}
