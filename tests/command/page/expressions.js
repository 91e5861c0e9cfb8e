same(texts('#summary'), ['SLR(1) · 6 rules · 12 states · no conflicts']);
same(texts('#sets tbody tr:first-child td'), ['E', 'no', '( id', '+ ) $']);
same([all('#drawing .node').length, all('#drawing .edge').length], [12, 22]);

type('#states input', 'T * . F');
same(all('#states .card').map(card => card.id), ['state-7']);
await click('#state-7 a[href="#state-10"]');
same([document.activeElement.id, one('.node.chosen').id, one('tr.chosen').id], ['state-10', 'node-10', 'row-10']);
await click('#state-10 a[href="#rule-3"]');
same(document.activeElement.textContent, '3T → T * F');

type('#sentence', 'id*id+id');
same(texts('#verdict b'), ['Accepted.']);
for (let step = 0; step < 6; step++) press('#sentence', 'Enter');
same(texts('#step'), ['Step 7 of 14, in state 10: reduce T → T * F']);
same(texts('#steps tbody tr:last-child mark'), ['T2 *7 F10']);
press('#forward', 'ArrowLeft');
one('#back').click();
same(texts('#step'), ['Step 5 of 14, in state 7: shift id, go to 5']);
same(texts('#forest text'), ['id', 'F', 'T', '*']);
press('#forward', 'End');
same([texts('#step'), all('#forest text').length], [['Step 14 of 14, in state 1: accept'], 13]);

type('#sentence', 'id + )');
same(texts('#verdict b, #verdict button'), ['“)” (token 3) cannot stand here.', '(', 'id']);
all('#verdict button')[1].click();
same([one('#sentence').value, texts('#verdict b')], ['id + id ', ['Accepted.']]);
