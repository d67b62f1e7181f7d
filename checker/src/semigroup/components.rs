//! The strong components of a graph, by Tarjan's depth-first search.
//!
//! A node is *open* from its first visit until its component is known. The open nodes stand on a
//! stack, in the order of their visits, and each has a *height* there. Suppose that the search is
//! about to leave a node x, and has found no way from x to a lower open node. Then x and the open
//! nodes above it are a component.

/// For each of the nodes 0, …, n − 1, one chosen member of its component: its *representative*.
/// Each node x has an edge to `edge(x, e)` for each e below `degree`.
pub fn components(n: usize, degree: usize, edge: impl Fn(usize, usize) -> usize) -> Vec<usize> {
    let mut search = Search {
        states: vec![State::Unvisited; n],
        open: Vec::new(),
        path: Vec::new(),
        representatives: vec![0; n],
    };
    for root in 0..n {
        if search.states[root] == State::Unvisited {
            search.explore(root, degree, &edge);
        }
    }
    search.representatives
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unvisited,
    Open {
        height: u32,
    },
    /// Its component is known.
    Settled,
}

/// A node on the way from the root of the search to the node in hand.
struct Visit {
    node: usize,
    height: u32,
    /// The least height of an open node that this one is known to reach.
    lowest: u32,
    /// How many of its edges have been followed.
    followed: usize,
}

struct Search {
    states: Vec<State>,
    /// The stack of open nodes. A node's height is its index here.
    open: Vec<usize>,
    /// A path can run to millions of nodes, which is too deep for a recursive function.
    path: Vec<Visit>,
    /// Meaningful for the settled nodes only.
    representatives: Vec<usize>,
}

impl Search {
    /// Settles every node that an unvisited root reaches.
    fn explore(&mut self, root: usize, degree: usize, edge: impl Fn(usize, usize) -> usize) {
        self.enter(root);
        while let Some(visit) = self.path.last_mut() {
            if visit.followed == degree {
                self.leave();
                continue;
            }
            let target = edge(visit.node, visit.followed);
            visit.followed += 1;
            match self.states[target] {
                State::Unvisited => self.enter(target),
                State::Open { height } => visit.lowest = visit.lowest.min(height),
                State::Settled => {}
            }
        }
    }

    /// Opens an unvisited node, and makes it the end of the path.
    fn enter(&mut self, node: usize) {
        let height = self.open.len() as u32;
        self.open.push(node);
        self.states[node] = State::Open { height };
        self.path.push(Visit { node, height, lowest: height, followed: 0 });
    }

    /// Steps back from the end of the path, all of whose edges have been followed.
    fn leave(&mut self) {
        let visit = self.path.pop().expect("the path has an end");
        if visit.lowest == visit.height {
            // It reaches no lower open node, so it represents a component.
            for member in self.open.drain(visit.height as usize..) {
                self.states[member] = State::Settled;
                self.representatives[member] = visit.node;
            }
        } else {
            // It stays open, and the node before it reaches all that it does.
            let parent = self.path.last_mut().expect("no open node is lower than the root");
            parent.lowest = parent.lowest.min(visit.lowest);
        }
    }
}
