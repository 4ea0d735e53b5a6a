/** Layout holds up the gateway while it runs, and a larger drawing could not be read anyway. */
export const MAX_DRAWN_NODES = 300;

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

export async function drawGenealogy({ focus, nodes, edges }: Genealogy): Promise<string> {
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
