import { invalid } from '@gudang/domain/kernel/refusal';

/** Layout holds a thread while it runs, and a larger drawing could not be read anyway. */
const MAX_NODES = 300;
/** Graphviz routes an edge through every column that it crosses, so long edges cost more than nodes do. */
const MAX_COLUMNS_CROSSED = 1200;

export interface Genealogy {
  /** The id of the node that is drawn with a heavy line. */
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

/** A node stands one column to the right of the furthest node that leads to it. */
function columnsCrossed(edges: Genealogy['edges']): number {
  const columns = new Map<string, number>();
  function columnOf(id: string): number {
    const known = columns.get(id);
    if (known !== undefined) return known;
    const incoming = edges.filter(({ to }) => to === id);
    const column = Math.max(0, ...incoming.map(({ from }) => columnOf(from) + 1));
    columns.set(id, column);
    return column;
  }
  return edges.reduce((sum, { from, to }) => sum + columnOf(to) - columnOf(from), 0);
}

function isTooLarge({ nodes, edges }: Genealogy): boolean {
  // Every edge crosses a column at least, so too many edges need not be measured.
  return (
    nodes.length > MAX_NODES ||
    edges.length > MAX_COLUMNS_CROSSED ||
    columnsCrossed(edges) > MAX_COLUMNS_CROSSED
  );
}

/** As SVG. */
export async function drawGenealogy(genealogy: Genealogy): Promise<string> {
  const { focus, nodes, edges } = genealogy;
  if (isTooLarge(genealogy)) {
    const size = `${nodes.length} parts and ${edges.length} links`;
    throw invalid({ format: [`cannot be svg: this trace, of ${size}, is too large or too tangled to draw`] });
  }
  const { instance } = await import('@viz-js/viz');
  const graphviz = await instance();
  const font = { fontname: 'Helvetica', fontsize: 11 };
  return graphviz.renderString(
    {
      directed: true,
      graphAttributes: { rankdir: 'LR', nslimit: 4, mclimit: 0.5 },
      nodeAttributes: { ...font, shape: 'box', margin: '0.2,0.08', color: '#4b5563' },
      edgeAttributes: { ...font, fontsize: 10, color: '#6b7280' },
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
