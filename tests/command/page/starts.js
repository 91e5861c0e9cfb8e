same(texts('#start option'), ['S', 'A']);
same(texts('#rule-1 td, #rule-3 td'), ['1', 'S → x S~2', '', '3', 'A → a A', 'prefers to shift']);
same(texts('#conflicts pre'), ['warning: <b>']);
type('#sentence', 'x+');
same(texts('#verdict b'), ['Accepted.']);
one('#start').value = 1;
one('#start').dispatchEvent(new Event('change'));
same(texts('#verdict b'), ['“x” (token 1) cannot stand here.']);
