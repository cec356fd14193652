import { Uri } from 'vscode';

/** A picture of 16 by 16 pixels, for where a built-in icon cannot show a state or keep a colour. */
export function svgIcon(shapes: string): Uri {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="16" height="16">${shapes}</svg>`;
  return Uri.parse(`data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`);
}
