// Lines that mix right-to-left and left-to-right text, by Unicode's bidirectional algorithm.
import { createRequire } from 'node:module';

/** The part of bidi-js that is used here. */
interface Bidi {
  getEmbeddingLevels(text: string): { levels: Uint8Array };
  getMirroredCharacter(character: string): string | null;
}

export interface DirectedText {
  text: string;
  /** How deep it is nested in changes of direction. An odd level reads from right to left. */
  level: number;
}

let loaded: Bidi | undefined;

function bidi(): Bidi {
  loaded ??= createRequire(import.meta.url)('bidi-js')() as Bidi;
  return loaded;
}

export function isRightToLeft({ level }: DirectedText): boolean {
  return level % 2 === 1;
}

/** Each character with its level. The marks that only steer direction have then done their work, and are left out. */
export function directedCharacters(line: string): DirectedText[] {
  const { levels } = bidi().getEmbeddingLevels(line);
  return Array.from(line.matchAll(/\P{Bidi_Control}/gu), ({ 0: text, index }) => ({
    text,
    level: levels[index] ?? 0,
  }));
}

/** A bracket in right-to-left text faces the other way. */
function mirrored<Piece extends DirectedText>(piece: Piece): Piece {
  const mirror = isRightToLeft(piece) && bidi().getMirroredCharacter(piece.text);
  return mirror ? { ...piece, text: mirror } : piece;
}

/** Takes pieces in the order of reading, and gives them as they stand on the page. */
export function fromLeftToRight<Piece extends DirectedText>(pieces: Piece[]): Piece[] {
  const deepest = Math.max(0, ...pieces.map(({ level }) => level));
  let ordered = pieces.map(mirrored);
  // From the deepest level up, each stretch that is at least that deep is turned round.
  for (let level = deepest; level > 0; level--) {
    const turned: Piece[] = [];
    let stretchStart = 0;
    for (const piece of ordered) {
      if (piece.level >= level) turned.splice(stretchStart, 0, piece);
      else stretchStart = turned.push(piece);
    }
    ordered = turned;
  }
  return ordered;
}
