/** Whether `text` matches a pattern of `*` and `?`. A regular expression could take exponential time. */
function matches(pattern: string, text: string): boolean {
  let at = 0;
  let star = -1;
  let resume = 0;
  for (let i = 0; i < text.length; ) {
    if (pattern[at] === '*') {
      star = at++;
      resume = i;
    } else if (pattern[at] === '?' || pattern[at] === text[i]) {
      at++;
      i++;
    } else if (star < 0) {
      return false;
    } else {
      at = star + 1;
      i = ++resume;
    }
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}

/**
 * gtest's `POSITIVE[:POSITIVE...][-NEGATIVE[:NEGATIVE...]]`. A pattern may match a test's name with
 * or without its suite.
 */
export function parseFilter(filter: string): (suite: string, name: string) => boolean {
  const [positive, ...rest] = filter.split('-');
  const wanted = (positive || '*').split(':');
  const unwanted = rest.join(':').split(':').filter(Boolean);
  return (suite, name) => {
    const full = `${suite}.${name}`;
    const fits = (pattern: string) =>
      matches(pattern, full) || (pattern[0] !== '*' && matches(pattern, name));
    return wanted.some(fits) && !unwanted.some(fits);
  };
}
