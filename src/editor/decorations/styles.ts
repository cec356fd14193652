import { DecorationRangeBehavior, OverviewRulerLane, type TextEditorDecorationType, ThemeColor, window } from 'vscode';
import type { Colour } from '../results/result';

export interface Style {
  readonly line: TextEditorDecorationType;
  readonly match: TextEditorDecorationType;
  readonly ruler: TextEditorDecorationType;
}

export const solidColour = (colour: Colour): ThemeColor => new ThemeColor(`lineRanges.${colour}`);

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
    ruler: window.createTextEditorDecorationType({ overviewRulerColor: solid, overviewRulerLane: OverviewRulerLane.Center }),
  };
}
