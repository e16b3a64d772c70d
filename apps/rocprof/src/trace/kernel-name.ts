/** `void ns::scale<float>(float*, int)` gives `scale`. */
export function baseName(signature: string): string {
  let depth = 0;
  let outside = '';
  for (const character of signature) {
    if ('(<[{'.includes(character)) depth++;
    else if (')>]}'.includes(character)) depth--;
    else if (depth === 0) outside += character;
  }
  return outside.trim().split(/\s|::/).at(-1) || signature;
}
