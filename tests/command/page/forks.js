same(texts('#summary'), ['IELR(1) · 7 rules · 12 states · 1 shift/reduce conflict · 1 fork']);
same([texts('#conflicts h3').length, texts('#forks h3')], [1, ['Reduce/reduce on x in state 5']]);
same(texts('#forks article > p'), ['This sentence has two trees, and the parser chooses one by priority.']);
same([texts('td.fork'), texts('td.conflict').length], [['r6/r7'], 1]);

one('#forks figure button').click();
same(texts('#step'), ['Step 2 of 9, reading 1 in state 5: r6/r7: split into readings 1, 2']);
one('#last').click();
same(texts('#forest text'), ['a', 'B', 'x', 'S']);

type('#sentence', 'a x y');
same(texts('#turns'), ['Readings split at 2 die at 7']);
all('#turns button')[1].click();
same(texts('#steps tr:last-child td:last-child'), ['error: the reading dies']);
type('#sentence', 'a x a');
same(texts('#verdict button'), ['y']);

// The conflict is no fork, so its shift wins.
type('#sentence', 'i i a x y e a x y');
same([texts('#verdict b'), texts('#verdict .bad')], [['Accepted.'], []]);
