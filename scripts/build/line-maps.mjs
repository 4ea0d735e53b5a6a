import { decode, encode } from '@jridgewell/sourcemap-codec';

const SOURCE = 1;
const SOURCE_LINE = 2;

function startsNewLine(segment, index, segments) {
  const previous = segments[index - 1];
  return previous?.[SOURCE] !== segment[SOURCE] || previous?.[SOURCE_LINE] !== segment[SOURCE_LINE];
}

/**
 * Reduces a source map to lines, without columns or names. That is all that a stack trace or coverage needs,
 * and the map is then far smaller in the package and far quicker for a running server to read.
 */
export function byLine(mapText) {
  const { version, sources, mappings } = JSON.parse(mapText);
  const lines = decode(mappings).map((segments) =>
    segments.filter(startsNewLine).map((segment) => segment.slice(0, 4)),
  );
  return JSON.stringify({ version, sources, names: [], mappings: encode(lines) });
}
