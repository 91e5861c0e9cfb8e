//! Advances the readings through the input, the rearmost first, until one is left.

use super::budget::{Budget, Spent};
use super::choice::{Tie, choose};
use super::forest::{Forest, Leaf, LeafId, Origin, Packing, Tree, TreeId};
use super::graph::{Edge, Floor, Graph, Node, NodeId, View};
use super::level::{Level, Wanted, Work};
use super::lexing::Lexing;
use crate::Span;
use crate::driver::{Lexeme, Source};
use crate::lexer::Position;
use crate::tables::{Tables, Terminal};
use alloc::vec::Vec;

/// A race goes on only while its ids have room for what one more token may take.
const MAX_IDS: usize = crate::fitted(TreeId::FIRST_SLOT / 2);

/// What a race runs on. The real stack does not change while it is open.
pub(super) struct Track<'a> {
    pub(super) tables: &'static Tables,
    pub(super) floor: Floor<'a>,
    pub(super) work: &'a mut Work,
}

/// When a race stops, if some reading lives.
#[derive(Clone, Copy)]
pub(super) struct Finish {
    /// Once there is one reading.
    pub(super) when_alone: bool,
    /// At the end of the text, because more may follow.
    pub(super) before_end: bool,
}

/// How a race has stopped. Its heads are then at the position.
pub(super) enum Ending {
    Alone(Position),
    Paused(Position),
    /// A chunk has ended. The other readings wait where they are, and the next run goes on with all.
    Starved(Position),
    Accepted,
    /// The heads are the readings that died last, at this token.
    Stuck(Position, Lexeme),
    /// The budget has run out at this token.
    Spent(Span),
}

#[derive(Clone, Copy)]
struct Runner {
    node: NodeId,
    at: Position,
    summary: [usize; 2],
}

/// The readings that died last.
#[derive(Default)]
struct Grave {
    /// The offset of the token that they refused, and the position from which it was read.
    place: Option<(usize, Position)>,
    heads: Vec<NodeId>,
    /// Some reading has come this far, so an earlier death does not matter.
    reached: usize,
}

/// One step of the winner.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// At the next fork, make this reduction. Where none is given, shift.
    Choose(u32),
    Take(LeafId),
}

/// The readings since a fork began. Between two calls they are all at one position, unless
/// a chunk has ended.
pub(crate) struct Race {
    pub(super) graph: Graph,
    pub(super) forest: Forest,
    /// Empty unless it is open.
    pub(super) heads: Vec<NodeId>,
    pub(super) budget: Budget,
    /// An ambiguity in all readings, which is an error if the input has no other.
    pub(super) tie: Option<Tie>,
    /// The parses of the whole input, once there is one.
    pub(super) root: Option<TreeId>,
    pub(super) script: Vec<Step>,
    /// How many leaves have been looked at for the machine's shelf, and how many lie there.
    pub(super) shelved: (usize, u32),
    /// The positions that have been passed, for whoever counts them.
    pub(crate) passed: usize,
    is_starved: bool,
    runners: Vec<Runner>,
    lexing: Lexing,
    grave: Grave,
    group: Vec<NodeId>,
    path: Vec<Node>,
    roots: Vec<TreeId>,
}

impl Race {
    /// `has_modes` says whether a token can depend on the row in which it is read.
    pub(crate) fn new(has_modes: bool) -> Self {
        let (graph, forest, heads, tie, root, script, shelved, passed) = Default::default();
        let (runners, grave, group, path, roots) = Default::default();
        let (budget, lexing) = (Budget::new(), Lexing::new(has_modes));
        Self {
            graph,
            forest,
            heads,
            budget,
            tie,
            root,
            script,
            shelved,
            passed,
            is_starved: false,
            runners,
            lexing,
            grave,
            group,
            path,
            roots,
        }
    }

    #[inline]
    pub(crate) fn is_open(&self) -> bool {
        !self.heads.is_empty()
    }

    /// Begins with the real stack, of this `height`, as the one reading.
    pub(super) fn open(&mut self, height: usize) {
        let top = height.min(MAX_IDS) as u32;
        self.graph.reset(NodeId(top + 1));
        self.forest.clear();
        self.heads.push(NodeId(top));
        (self.tie, self.root, self.shelved) = (None, None, (0, 0));
        self.budget.cover(height);
    }

    /// Whether one reading is left, after some token.
    pub(super) fn is_decided(&self) -> bool {
        !self.is_starved
            && matches!(self.heads[..], [head] if self.graph.get(head).is_some_and(|node| node.is_linear))
    }

    /// Gives all readings the token of `leaf`, and says whether any takes it. If none does, nothing
    /// has changed.
    pub(super) fn feed(&mut self, track: &mut Track<'_>, leaf: Leaf) -> Result<bool, Spent> {
        self.runners.clear();
        self.group.clone_from(&self.heads);
        self.budget.earn();
        let is_taken = self.take(track, leaf, self.forest.next_leaf(), [0; 2])?;
        if !self.runners.is_empty() {
            self.heads.clear();
            self.heads.extend(self.runners.iter().map(|runner| runner.node));
        }
        Ok(is_taken)
    }

    /// Reads on from `at`, for at least one token.
    pub(super) fn run(
        &mut self,
        track: &mut Track<'_>,
        source: &mut dyn Source,
        at: Position,
        finish: Finish,
    ) -> Ending {
        if !core::mem::take(&mut self.is_starved) {
            let summary = source.summary(at);
            self.runners.clear();
            self.runners.extend(self.heads.iter().map(|&node| Runner { node, at, summary }));
            (self.grave.place, self.grave.reached) = (None, 0);
        }
        let (mut paused, mut waiting) = (None, Vec::new());
        while let Some(&Runner { at, summary, .. }) =
            self.runners.iter().min_by_key(|each| each.at.offset)
        {
            let leaving = self.runners.iter().filter(|each| each.summary == summary);
            self.lexing.pending.extend(leaving.map(|runner| runner.node));
            let (mark, budget) = (self.graph.mark(), self.budget);
            self.budget.earn();
            let view = View { floor: track.floor, graph: &mut self.graph };
            self.lexing.read_all(track.tables, view, (track.work, &mut self.budget), source, at);
            if source.is_starved() {
                self.graph.truncate(mark);
                track.work.slides.forget(self.graph.next_id().0 as usize);
                self.budget = budget;
                return self.starve(source, at);
            }
            self.runners.retain(|each| each.summary != summary);
            self.passed += 1;
            let (first, mut reached) = (self.forest.next_leaf(), 0);
            while let Some(lexeme) = self.lexing.next_group(&mut self.group) {
                if finish.before_end && lexeme.token == Terminal::END {
                    paused.get_or_insert(lexeme.next);
                    waiting.append(&mut self.group);
                    continue;
                }
                let leaf = Leaf { lexeme, from: at, origin: Origin::Input };
                match self.take(track, leaf, first, source.summary(lexeme.next)) {
                    Ok(true) => {
                        reached =
                            reached.max(lexeme.next.offset + usize::from(lexeme.place.is_none()))
                    }
                    Ok(false) => self.grave.add(lexeme, at, &self.group),
                    Err(Spent) => return Ending::Spent(lexeme.span),
                }
                self.grave.reached = self.grave.reached.max(lexeme.next.offset.min(reached));
            }
            self.grave.place.take_if(|place| place.0 < reached);
            if let [Runner { node, at, .. }] = self.runners[..]
                && finish.when_alone
                && (paused.is_none() && self.root.is_none() && self.grave.place.is_none())
                && self.graph.get(node).is_some_and(|node| node.is_linear)
            {
                self.heads.clear();
                self.heads.push(node);
                return Ending::Alone(at);
            }
        }
        match (paused, self.grave.place) {
            _ if self.root.is_some() => Ending::Accepted,
            (Some(at), _) => {
                self.heads = waiting;
                Ending::Paused(at)
            }
            (None, place) => {
                let (_, at) = place.expect("the last reading has died");
                self.heads.clone_from(&self.grave.heads);
                // The source words only the token that it has read last.
                let view = View { floor: track.floor, graph: &mut self.graph };
                let tools = (&mut *track.work, &mut self.budget);
                Ending::Stuck(
                    at,
                    self.lexing.read_again(track.tables, view, tools, source, (self.heads[0], at)),
                )
            }
        }
    }

    /// Pauses with the readings `at` the rearmost position, or after the skips that all have passed.
    #[cold]
    fn starve(&mut self, source: &dyn Source, mut at: Position) -> Ending {
        let mut summary = source.summary(at);
        if self.runners.iter().all(|each| each.summary == summary)
            && let Some(next) = self.lexing.common_end(source)
        {
            (at, summary) = (next, source.summary(next));
            self.runners.iter_mut().for_each(|each| *each = Runner { at, summary, ..*each });
        }
        self.is_starved = true;
        self.heads.clear();
        let rearmost = self.runners.iter().filter(|each| each.summary == summary);
        self.heads.extend(rearmost.map(|each| each.node));
        Ending::Starved(at)
    }

    /// Lets the group take `leaf`, which leads to a position with this `summary`. It is read from
    /// the same position as `first`.
    fn take(
        &mut self,
        track: &mut Track<'_>,
        leaf: Leaf,
        first: LeafId,
        summary: [usize; 2],
    ) -> Result<bool, Spent> {
        let Self { graph, forest, budget, runners, group, .. } = self;
        if forest.trees.len().max(graph.next_id().0 as usize) > MAX_IDS {
            return Err(Spent);
        }
        budget.left = budget.left.min(MAX_IDS / 4);
        let (marks, mut view) = ((graph.mark(), forest.mark()), View { floor: track.floor, graph });
        let (tree, at) = (forest.add_leaf(leaf, first), leaf.lexeme.next);
        let tools = (&mut *track.work, &mut *budget);
        Level::new(track.tables, view.reborrow(), tools, leaf.lexeme.token, Wanted::Trees(forest))
            .run(group)?;
        if track.work.takers.is_empty() {
            view.graph.truncate(marks.0);
            forest.truncate(marks.1);
            return Ok(false);
        }
        for &(below, target) in &track.work.takers {
            let Some(state) = target else {
                accept(&view, forest, &mut self.root, below, tree);
                continue;
            };
            let is_same =
                |each: &&Runner| each.summary == summary && view.node(each.node).state() == state;
            match runners.iter().find(is_same) {
                Some(known) => view.link(known.node, Edge::new(below, tree)),
                None => runners.push(Runner {
                    node: view.add(state, Edge::new(below, tree)),
                    at,
                    summary,
                }),
            }
        }
        budget.spend(track.work.takers.len() * runners.len() / 64).map(|()| true)
    }

    /// Writes the script of the whole input if that is accepted, or else of the `nth` stack.
    /// Gives the first tie in it. The real stack ends at `end`.
    pub(super) fn write_script(
        &mut self,
        track: &Track<'_>,
        nth: usize,
        end: usize,
    ) -> Result<Option<Tie>, Spent> {
        let Self { graph, forest, budget, script, path, roots, .. } = self;
        let view = View { floor: track.floor, graph };
        view.stack(&self.heads, nth, path);
        roots.clear();
        match self.root {
            Some(root) => roots.push(root),
            None => roots.extend(path.iter().map(|node| node.edge.tree)),
        }
        let tie = choose(track.tables, (forest, &view), roots, end, budget)?;
        script.clear();
        forest.spell(roots, &view, |_, tree| match tree {
            Some(Tree::Leaf(leaf)) => script.push(Step::Take(leaf)),
            Some(Tree::Choice(reduction)) => script.push(Step::Choose(reduction)),
            _ => {}
        });
        Ok(tie)
    }

    /// The span of the token at `height` in the first stack, if that was taken in the race.
    pub(super) fn span_at(&self, height: usize) -> Option<Span> {
        let mut path = core::iter::successors(self.graph.get(self.heads[0]), |node| {
            self.graph.get(node.edge.below)
        });
        match self.forest.get(path.find(|node| node.height as usize == height)?.edge.tree)? {
            Tree::Leaf(leaf) => Some(self.forest.leaf(leaf).lexeme.span),
            _ => None,
        }
    }

    /// The height of the first stack.
    #[inline]
    pub(crate) fn height(&self) -> usize {
        self.graph.get(self.heads[0]).map_or(self.heads[0].0, |node| node.height) as usize
    }
}

/// Adds to `root` the parses of the node `top`, which accepts the `end` of the input.
fn accept(
    view: &View<'_>,
    forest: &mut Forest,
    root: &mut Option<TreeId>,
    top: NodeId,
    end: TreeId,
) {
    for edge in
        core::iter::successors(Some(view.node(top).edge), |&edge| view.edge_after(top, edge))
    {
        let packing = Packing::accepting(edge.tree, end);
        match *root {
            Some(known) => forest.pack(known, packing),
            None => *root = Some(forest.add_branch(packing, true)),
        }
    }
}

impl Grave {
    fn add(&mut self, refused: Lexeme, from: Position, heads: &[NodeId]) {
        let place = refused.place.unwrap_or(refused.next.offset);
        if place < self.reached || self.place.is_some_and(|known| known.0 > place) {
            return;
        } else if self.place.is_none_or(|known| known.0 < place) {
            self.place = Some((place, from));
            self.heads.clear();
        }
        for &head in heads {
            if !self.heads.contains(&head) {
                self.heads.push(head);
            }
        }
    }
}
