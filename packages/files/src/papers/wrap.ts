import { graphemesOf, type TextStyle } from '../printing/fonts.ts';
import { widthOfText } from '../writing/pdf-pen.ts';

/** The pieces between which a line may break. A word wider than the line, as Chinese text is, may break anywhere. */
function piecesOf(paragraph: string, style: TextStyle, width: number): string[] {
  return paragraph.split(/(?<= )/).flatMap((word) => {
    if (widthOfText(word.trimEnd(), style) <= width) return word;
    return graphemesOf(word);
  });
}

function wrapParagraph(paragraph: string, style: TextStyle, width: number): string[] {
  if (widthOfText(paragraph, style) <= width) return [paragraph];
  const lines: string[] = [];
  let line = '';
  let used = 0;
  for (const piece of piecesOf(paragraph, style, width)) {
    if (line && used + widthOfText(piece.trimEnd(), style) > width) {
      lines.push(line);
      line = '';
      used = 0;
    }
    line += piece;
    used += widthOfText(piece, style);
  }
  return [...lines, line].map((one) => one.trim());
}

function tidied(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** Breaks a text into lines that fit, so that none of it is cut off. Its own line breaks count as spaces. */
export function wrap(text: string, style: TextStyle, width: number): string[] {
  const paragraph = tidied(text);
  return paragraph ? wrapParagraph(paragraph, style, width) : [];
}

/** The same for an address or a note, whose own line breaks are kept. */
export function wrapParagraphs(text: string, style: TextStyle, width: number): string[] {
  return text.split(/[\r\n]+/).flatMap((paragraph) => wrap(paragraph, style, width));
}
