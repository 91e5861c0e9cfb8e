same(one('main > section').id, 'conflicts');
same(texts('#conflicts h3'), ['Shift/reduce on e in state 4']);
same(texts('#conflicts figure p code'), ['i i a • e a', 'i i a • e a']);
const [left, right] = all('#conflicts svg').map(tree => tree.getBoundingClientRect());
same([left.right < right.left, left.top < right.bottom && right.top < left.bottom], [true, true]);
same(all('#conflicts .branch.focus').map(branch => branch.getAttribute('d').split('M').length - 1), [4, 2]);
same(texts('td.conflict'), ['s5/r2']);

one('#conflicts figure button').click();
same(texts('#step'), ['Step 5 of 10, in state 4: shift e, go to 5 (a conflict: s5/r2)']);
same(document.activeElement.id, 'forward');

const background = () => getComputedStyle(document.body).backgroundColor, before = background();
one('#theme').click();
same(background() === before, false);
