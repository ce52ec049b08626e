import { RAMP, type ColourScale } from '../data/colourScale';

export interface Theme {
  background: string;
  foreground: string;
  muted: string;
  font: string;
  isDark: boolean;
}

export function currentTheme(): Theme {
  const style = getComputedStyle(document.body);
  const { classList } = document.body;
  return {
    background: style.backgroundColor,
    foreground: style.color,
    muted: style.getPropertyValue('--vscode-descriptionForeground').trim() || style.color,
    font: `11px ${style.fontFamily}`,
    isDark: !classList.contains('vscode-light') && !classList.contains('vscode-high-contrast-light'),
  };
}

/**
 * Clears a canvas and fits it to its place on the page. Drawing is then in CSS pixels, in the theme's font and colour.
 */
export function prepare(canvas: HTMLCanvasElement): {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  theme: Theme;
} {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const theme = currentTheme();
  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, {
    font: theme.font,
    fillStyle: theme.foreground,
    strokeStyle: theme.muted,
    textBaseline: 'middle',
  });
  return { context, width, height, theme };
}

export function canvasOf(pixels: Uint8ClampedArray<ArrayBuffer>, width: number): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width, height: pixels.length / 4 / width });
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, width), 0, 0);
  return canvas;
}

/** A colour bar with its title and ticks. */
export function drawLegend(canvas: HTMLCanvasElement, scale: ColourScale): void {
  const { context, width } = prepare(canvas);
  const [left, length] = [16, width - 40];
  canvas.setAttribute(
    'aria-label',
    `Colour scale: ${scale.title}, ${scale.ticks.map(({ label }) => label).join(', ')}`,
  );
  context.fillText(scale.title, left, 8);
  context.drawImage(
    canvasOf(
      Uint8ClampedArray.from({ length: 1024 }, (_, at) => (at % 4 === 3 ? 255 : RAMP[3 * (at >> 2) + (at % 4)])),
      256,
    ),
    left,
    17,
    length,
    9,
  );
  context.textAlign = 'center';
  for (const { value, label } of scale.ticks) {
    const x = left + length * scale.place(value);
    context.fillRect(x - 0.5, 26, 1, 4);
    context.fillText(label, x, 37);
  }
}

/** A PNG of the canvases and captions inside an element, as they are laid out. */
export async function pictureOf(area: HTMLElement): Promise<Uint8Array> {
  const frame = area.getBoundingClientRect();
  const canvas = new OffscreenCanvas(frame.width * devicePixelRatio, frame.height * devicePixelRatio);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.fillStyle = currentTheme().background;
  context.fillRect(0, 0, frame.width, frame.height);
  for (const part of area.querySelectorAll<HTMLElement>('canvas, .caption')) {
    const { left, top, width, height } = part.getBoundingClientRect();
    if (width === 0 || height === 0) continue;
    if (part instanceof HTMLCanvasElement) context.drawImage(part, left - frame.left, top - frame.top, width, height);
    else {
      const { color, font, paddingLeft } = getComputedStyle(part);
      Object.assign(context, { fillStyle: color, font, textBaseline: 'middle' });
      context.fillText(part.textContent, left - frame.left + parseFloat(paddingLeft), top - frame.top + height / 2);
    }
  }
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
