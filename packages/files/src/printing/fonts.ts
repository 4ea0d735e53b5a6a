import { createRequire } from 'node:module';
import type { Font } from 'fontkit';

export interface TextStyle {
  size: number;
  is_bold?: boolean;
}

interface Face {
  path: string;
  font: Font;
}

/** A stretch of text that one font can draw. */
export interface Run extends Face {
  text: string;
  width: number;
}

const FILES = {
  regular: 'noto-sans/400Regular/NotoSans_400Regular.ttf',
  bold: 'noto-sans/700Bold/NotoSans_700Bold.ttf',
  chinese: 'noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf',
};

const MAX_LINE_LENGTH = 500;

const faces = new Map<string, Face>();

/** Loads a font when it is first needed, so that a process that prints nothing does not pay for it. */
function faceOf(name: keyof typeof FILES): Face {
  let face = faces.get(name);
  if (!face) {
    const load = createRequire(import.meta.url);
    const { openSync }: typeof import('fontkit') = load('fontkit');
    const path = load.resolve(`@expo-google-fonts/${FILES[name]}`);
    // Each of these files holds one font, and not a collection.
    face = { path, font: openSync(path) as Font };
    faces.set(name, face);
  }
  return face;
}

/** A character that the main font lacks is taken from the Chinese one. */
function runOfCharacter(character: string, { size, is_bold }: TextStyle): Run {
  const code = character.codePointAt(0) ?? 0;
  const main = faceOf(is_bold ? 'bold' : 'regular');
  const face = main.font.hasGlyphForCodePoint(code) ? main : faceOf('chinese');
  const width = (face.font.glyphForCodePoint(code).advanceWidth * size) / face.font.unitsPerEm;
  return { ...face, text: character, width };
}

function onOneLine(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .slice(0, MAX_LINE_LENGTH)
    .toWellFormed();
}

export function widthOfRuns(runs: Run[]): number {
  return runs.reduce((sum, run) => sum + run.width, 0);
}

function joinedByFont(letters: Run[]): Run[] {
  const runs: Run[] = [];
  for (const letter of letters) {
    const last = runs.at(-1);
    if (last?.font === letter.font) {
      last.text += letter.text;
      last.width += letter.width;
    } else {
      runs.push(letter);
    }
  }
  return runs;
}

/** Splits one line by font, and cuts it short with an ellipsis if it is wider than `maxWidth`. */
export function runsOf(text: string, style: TextStyle, maxWidth: number): Run[] {
  const letters = [...onOneLine(text)].map((character) => runOfCharacter(character, style));
  let width = widthOfRuns(letters);
  if (width > maxWidth) {
    const ellipsis = runOfCharacter('…', style);
    while (letters.length > 0 && width + ellipsis.width > maxWidth) {
      width -= letters.pop()?.width ?? 0;
    }
    letters.push(ellipsis);
  }
  return joinedByFont(letters);
}

export function drawRuns(
  pdf: PDFKit.PDFDocument,
  runs: Run[],
  size: number,
  x: number,
  baseline: number,
): void {
  let left = x;
  for (const { path, text, width } of runs) {
    pdf.font(path).fontSize(size).text(text, left, baseline, { lineBreak: false, baseline: 'alphabetic' });
    left += width;
  }
}

export async function newPdf(options: PDFKit.PDFDocumentOptions): Promise<PDFKit.PDFDocument> {
  const { default: Pdf } = await import('pdfkit');
  return new Pdf({ ...options, font: faceOf('regular').path, margin: 0, autoFirstPage: false });
}
