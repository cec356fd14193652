export const shownName = (name: string): string => name.replace(/^-(?=\/|$)/, '(standard input)');
