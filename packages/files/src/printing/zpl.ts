// A label in the language of Zebra's printers, which draw its letters and barcodes themselves.
import { runsOf } from './fonts.ts';
import type { LabelLayout, LinearBarcode } from './label-layout.ts';

/** In dots. A wider label goes through the printer sideways. */
const PRINT_HEAD_WIDTH = 832;

/** The printer leaves this much above a QR code. */
const QR_OFFSET = 10;

/** With ^FH every byte that could be a command is written in hex. */
function zplField(text: string): string {
  const hex = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '_$&');
  return `^FH^FD${text.replace(/[^A-Za-z0-9 .,:/-]/gu, hex)}^FS`;
}

function barsField({ symbology, data, height }: LinearBarcode, rotation: string): string {
  // The printer works out the check digit of an EAN or a UPC.
  const digits = zplField(data.slice(0, -1));
  switch (symbology) {
    case 'code128':
      return `^BC${rotation},${height},N,N,N,A${zplField(data)}`;
    case 'gs1-128':
      return `^BC${rotation},${height},N,N,N,D${zplField(data)}`;
    case 'ean13':
      return `^BE${rotation},${height},N,N${digits}`;
    case 'ean8':
      return `^B8${rotation},${height},N,N${digits}`;
    case 'upca':
      return `^BU${rotation},${height},N,N${digits}`;
  }
}

export function asZpl({ width, height, texts, qr, bars }: LabelLayout, code: string, copies: number): Buffer {
  const isSideways = width > PRINT_HEAD_WIDTH;
  const rotation = isSideways ? 'R' : 'N';
  const originOf = (x: number, y: number, fieldHeight = 0): [number, number] =>
    isSideways ? [height - y - fieldHeight, x] : [x, y];

  const commands = ['^XA', isSideways ? `^CI28^PW${height}^LL${width}` : `^CI28^PW${width}^LL${height}`];
  for (const line of texts) {
    const runs = runsOf(line.text, line, line.max_width);
    const fitted = runs.map(({ text }) => text).join('');
    commands.push(
      `^FT${originOf(line.x, line.y)}^A0${rotation},${line.size},${line.size}${zplField(fitted)}`,
    );
  }
  const [qrLeft, qrTop] = originOf(qr.x, qr.y, qr.height);
  commands.push(
    `^FO${qrLeft},${qrTop - QR_OFFSET}^BQN,2,${Math.min(qr.module, 10)}${zplField(`MA,${code}`)}`,
  );
  if (bars) {
    commands.push(`^FO${originOf(bars.x, bars.y, bars.height)}^BY${bars.module}${barsField(bars, rotation)}`);
  }
  commands.push(`^PQ${copies}`, '^XZ');
  return Buffer.from(`${commands.join('\n')}\n`);
}
