/**
 * Pairs the sites of two tools, one with one. Two are the same if they have one check, and a line in common.
 * Returns, for each check, the sites found by `both`, by the peer alone (`theirs`), and by gopatch alone (`ours`).
 */
export function compare(theirSites, ourSites) {
  const checks = [...new Set([...theirSites, ...ourSites].map(({ check }) => check))].sort();
  return checks.map((check) => {
    const theirs = new Set(theirSites.filter((site) => site.check === check));
    const ours = new Set(ourSites.filter((site) => site.check === check));
    const distance = ([their, our]) => Math.abs(their.line - our.line);
    const pairs = [...theirs].flatMap((their) =>
      [...ours].filter((our) => overlap(their, our)).map((our) => [their, our]),
    );

    const both = [];
    for (const [their, our] of pairs.sort((a, b) => distance(a) - distance(b))) {
      if (!theirs.has(their) || !ours.has(our)) continue;
      theirs.delete(their);
      ours.delete(our);
      both.push(our);
    }
    // An entry of several patches may change one site in steps.
    const isLaterStep = (site) => both.some((paired) => paired.patch !== site.patch && overlap(paired, site));
    return { check, both, theirs: [...theirs], ours: [...ours].filter((site) => !isLaterStep(site)) };
  });
}

function overlap(first, second) {
  return first.file === second.file && first.line <= second.endLine && second.line <= first.endLine;
}
