import { window } from 'vscode';

/** By the names that VS Code has for them in `files.encoding`. */
const ENCODINGS = {
  Unicode: 'utf8 utf16le utf16be',
  Western: 'windows1252 iso88591 iso88593 iso885915 macroman cp437 cp850',
  'Central European': 'windows1250 iso88592 iso885916 cp852',
  Cyrillic: 'windows1251 cp866 cp1125 iso88595 koi8r koi8u koi8ru koi8t',
  Japanese: 'shiftjis eucjp',
  'Simplified Chinese': 'gbk gb18030 gb2312',
  'Traditional Chinese': 'cp950 big5hkscs',
  Korean: 'euckr',
  Arabic: 'windows1256 iso88596',
  Baltic: 'windows1257 iso88594 iso885913',
  Celtic: 'iso885914',
  Greek: 'windows1253 iso88597',
  Hebrew: 'windows1255 iso88598',
  Nordic: 'iso885910 cp865',
  Thai: 'windows874 iso885911',
  Turkish: 'windows1254 iso88599',
  Vietnamese: 'windows1258',
};

export async function askEncoding(): Promise<{ readonly encoding?: string } | undefined> {
  const named = Object.entries(ENCODINGS).flatMap(([description, names]) =>
    names.split(' ').map((label) => ({ label, description, encoding: label })),
  );
  const automatic = { label: 'Automatic', description: 'as the editor reads it', encoding: undefined };
  return window.showQuickPick([automatic, ...named], { title: 'Scan with Encoding', matchOnDescription: true });
}
