// The loops that touch every byte of a log, in AssemblyScript. The build compiles them to dist/kernel.wasm.
// They allocate nothing: ../kernel.ts hands them addresses, with slack after each for reads past the end.
export { lineStart, listLineStarts, oddities, survey, useBlock } from './lines';
export { findByGrams, findByPair, gramHash, nextGuesses } from './find';
export { endLinesAtReturns, repairUtf8, stripEscapes, utf16ToUtf8 } from './decode';
export { clearTwins, findTwin, keepTwin, twinTableSize } from './twins';
export { countOpened } from './openings';
