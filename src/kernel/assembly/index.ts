// The loops that touch every byte of a log, in AssemblyScript. The build compiles them to dist/kernel.wasm.
// They allocate nothing: ../kernel.ts hands them addresses, with slack after each for reads past the end.
export { lineStart, listLineStarts, oddities, countLines, useBlock } from './lines';
export { findByGrams, findByPair, gramHash, nextGuesses } from './find';
export { endLinesAtReturns, repairUtf8, stripEscapes, unescape, utf16ToUtf8 } from './decode';
export { define } from './lexicon';
export { BY_KEY, keysHash, MEMBERS, membersEnd, seek } from './members';
export { scanJson } from './json';
export { opensWithPair, scanPairs } from './pairs';
export { findField } from './fields';
export { isPlain, isTimeless, nameClass, skipName } from './names';
export { giveMessage, HEAD, LINES, PROGRAMS, runPrograms, runRecords } from './programs';
export { HOURS, NEW_HOUR } from './stamps';
export { skipTail } from './tail';
export { isCut, tokenize, TOKENS } from './tokens';
export { addShape, addToMessage, clearShapes, messageLength, setMessage, SHAPES, shapesEnd } from './shapes';

/** Where the kernel's own tables end. */
export const FREE: usize = __heap_base;
