const names = ['<\/script>', '"', '\\', '&lt;', '=1+1'];
same(texts('#table thead th').slice(1, 6), names);
same([all('img').length, all('#conflicts svg').length > 0], [0, true]);
type('#sentence', names.join(' '));
press('#forward', 'End');
same(texts('#forest .token'), names);
