/**
 * The README for the extension's page in VS Code. That page shows only pictures from the web, and cannot follow
 * a link to a file. With a repository URL, vsce would point both at the repository.
 */
export function withoutLocalLinks(markdown) {
  return markdown.replace(/^!\[.*\]\((?!https:).*\)\n+/gm, '').replace(/\[([^\]]*)\]\((?!https:)[^)]*\)/g, '$1');
}
