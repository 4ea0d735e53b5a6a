import { createRequire } from 'node:module';
import type { Font } from 'fontkit';
import { type DirectedText, directedCharacters, fromLeftToRight, isRightToLeft } from './direction.ts';

export interface TextStyle {
  size: number;
  is_bold?: boolean;
}

interface Face {
  path: string;
  font: Font;
}

/** A stretch of text that one font can draw, in one direction. */
export interface Run extends Face, DirectedText {
  width: number;
}

const FILES = {
  regular: 'noto-sans/400Regular/NotoSans_400Regular.ttf',
  bold: 'noto-sans/700Bold/NotoSans_700Bold.ttf',
  chinese: 'noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf',
  korean: 'noto-sans-kr/400Regular/NotoSansKR_400Regular.ttf',
  thai: 'noto-sans-thai/400Regular/NotoSansThai_400Regular.ttf',
  arabic: 'noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf',
};

const KOREAN = /\p{Script=Hangul}/u;
const THAI = /[\u0e00-\u0e7f]/;
const ARABIC = /[\u0600-\u06ff\p{Script=Arabic}]/u;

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

/** For a character that the main font lacks. One that no font has is drawn as the Chinese font's crossed box. */
function fallbackFor(character: string): Face {
  if (KOREAN.test(character)) return faceOf('korean');
  if (THAI.test(character)) return faceOf('thai');
  return faceOf(ARABIC.test(character) ? 'arabic' : 'chinese');
}

function runOfCharacter(character: string, { size, is_bold }: TextStyle, level = 0): Run {
  const code = character.codePointAt(0) ?? 0;
  const main = faceOf(is_bold ? 'bold' : 'regular');
  const { path, font } = main.font.hasGlyphForCodePoint(code) ? main : fallbackFor(character);
  const width = (font.glyphForCodePoint(code).advanceWidth * size) / font.unitsPerEm;
  return { path, font, text: character, level, width };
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

function joinedByFont(letters: Run[], mayJoin: (last: Run, next: Run) => boolean = () => true): Run[] {
  const runs: Run[] = [];
  for (const letter of letters) {
    const last = runs.at(-1);
    if (last?.font === letter.font && mayJoin(last, letter)) {
      last.text += letter.text;
      last.width += letter.width;
    } else {
      runs.push(letter);
    }
  }
  return runs;
}

/** fontkit sets all that is Arabic from right to left, digits too, and nothing else. Where that is wrong, characters stay apart. */
function isSetInItsDirection(run: Run): boolean {
  return isRightToLeft(run) === (run.font === faceOf('arabic').font);
}

/** An Arabic letter takes its form and its width from its neighbours, so it is measured in its word. */
function shapedRuns(line: string, style: TextStyle): Run[] {
  const letters = directedCharacters(line).map(({ text, level }) => runOfCharacter(text, style, level));
  const runs = joinedByFont(letters, (last, next) => last.level === next.level && isSetInItsDirection(next));
  return runs.map((run) => {
    if (!isRightToLeft(run)) return run;
    const { advanceWidth } = run.font.layout(run.text);
    return { ...run, width: (advanceWidth * style.size) / run.font.unitsPerEm };
  });
}

function shapedRunsWithin(line: string, style: TextStyle, maxWidth: number): Run[] {
  const whole = shapedRuns(line, style);
  if (widthOfRuns(whole) <= maxWidth) return whole;

  const characters = [...line];
  const cutTo = (length: number): Run[] => shapedRuns(`${characters.slice(0, length).join('')}…`, style);
  let fitting = 0;
  let tooLong = characters.length;
  while (tooLong - fitting > 1) {
    const middle = Math.floor((fitting + tooLong) / 2);
    if (widthOfRuns(cutTo(middle)) <= maxWidth) fitting = middle;
    else tooLong = middle;
  }
  return cutTo(fitting);
}

/** Splits one line by font, in the order of reading, and cuts it short with an ellipsis if it is wider than `maxWidth`. */
export function runsOf(text: string, style: TextStyle, maxWidth: number): Run[] {
  const line = onOneLine(text);
  if (ARABIC.test(line)) return shapedRunsWithin(line, style, maxWidth);

  const letters = [...line].map((character) => runOfCharacter(character, style));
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
  for (const { path, text, width } of fromLeftToRight(runs)) {
    pdf.font(path).fontSize(size).text(text, left, baseline, { lineBreak: false, baseline: 'alphabetic' });
    left += width;
  }
}

/** The same as SVG paths, one for each glyph. */
export function outlinesOfRuns(runs: Run[], size: number, x: number, baseline: number): string[] {
  const outlines: string[] = [];
  let left = x;
  for (const { font, text } of fromLeftToRight(runs)) {
    const scale = size / font.unitsPerEm;
    const { glyphs, positions } = font.layout(text);
    for (const [index, glyph] of glyphs.entries()) {
      const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
      const placed = glyph.path.translate(xOffset, yOffset).scale(scale, -scale).translate(left, baseline);
      outlines.push(placed.toSVG());
      left += xAdvance * scale;
    }
  }
  return outlines;
}

export async function newPdf(options: PDFKit.PDFDocumentOptions): Promise<PDFKit.PDFDocument> {
  const { default: Pdf } = await import('pdfkit');
  return new Pdf({ ...options, font: faceOf('regular').path, margin: 0, autoFirstPage: false });
}
