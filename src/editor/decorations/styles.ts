import {
  DecorationRangeBehavior,
  OverviewRulerLane,
  type TextEditorDecorationType,
  ThemeColor,
  type Uri,
  window,
} from 'vscode';
import { contributes } from '../../../package.json';
import type { Colour } from '../results/result';
import { svgIcon } from '../svg';

export interface Style {
  readonly line: TextEditorDecorationType;
  readonly match: TextEditorDecorationType;
  readonly ruler: TextEditorDecorationType;
}

export const solidColour = (colour: Colour): ThemeColor => new ThemeColor(`lineRanges.${colour}`);

/** A built-in icon loses its colour when its row is selected, and the newest result always is. */
export function swatchOf(colour: Colour): { light: Uri; dark: Uri } {
  const defaults = contributes.colors.find(({ id }) => id === solidColour(colour).id)?.defaults;
  const dot = (fill = 'grey'): Uri => svgIcon(`<circle cx="8" cy="8" r="5.5" fill="${fill}"/>`);
  return { light: dot(defaults?.light), dark: dot(defaults?.dark) };
}

export function createStyle(colour: Colour): Style {
  const solid = solidColour(colour);
  return {
    // The bar at the left edge is what shows in high contrast, where the tint is faint.
    line: window.createTextEditorDecorationType({
      isWholeLine: true,
      backgroundColor: new ThemeColor(`lineRanges.${colour}LineBackground`),
      borderColor: solid,
      borderStyle: 'solid',
      borderWidth: '0 0 0 2px',
    }),
    match: window.createTextEditorDecorationType({
      backgroundColor: new ThemeColor(`lineRanges.${colour}MatchBackground`),
      outlineColor: solid,
      outlineStyle: 'solid',
      outlineWidth: '1px',
      borderRadius: '2px',
      rangeBehavior: DecorationRangeBehavior.ClosedClosed,
    }),
    ruler: window.createTextEditorDecorationType({
      overviewRulerColor: solid,
      overviewRulerLane: OverviewRulerLane.Center,
    }),
  };
}
