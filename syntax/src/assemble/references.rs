//! Follows the names that a file uses outward through its scopes, until a local one hides them.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Call, FileSyntax, Reach};
use crate::names;

/// The definition in whose body a name stands, by its place among its kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum User {
    File,
    Function(usize),
    Class(usize),
}

/// What a scope binds a name to.
#[derive(Clone, Copy)]
pub(super) enum Local {
    /// A parameter, variable or member, from this offset on.
    Variable(usize),
    Function(u32),
    /// The object of a method, where the method names it.
    Receiver,
}

#[derive(Default)]
pub(super) struct Locals<'a>(FxHashMap<&'a str, Local>);

impl<'a> Locals<'a> {
    pub fn add(&mut self, name: &'a str, local: Local) {
        let known = self.0.entry(name).or_insert(local);
        // `const f = () => {}` is both a variable and a function.
        if !matches!(local, Local::Variable(_)) {
            *known = local;
        }
    }
}

/// A use of a name that an enclosing scope may still hide.
struct Pending<'a> {
    /// The first name of its path.
    head: &'a str,
    offset: usize,
    usage: Usage<'a>,
}

enum Usage<'a> {
    Mention(&'a str, User),
    /// A function, and the call's place in it.
    Call(usize, usize),
}

#[derive(Default)]
pub(super) struct References<'a> {
    pending: Vec<Pending<'a>>,
    mentions: FxHashSet<(&'a str, User)>,
    pub members: FxHashSet<&'a str>,
}

impl<'a> References<'a> {
    /// Where the uses of a scope that opens now will start.
    pub fn position(&self) -> usize {
        self.pending.len()
    }

    /// A type, which no variable hides.
    pub fn add_type(&mut self, path: &'a str, user: User) {
        self.mentions.insert((path, user));
    }

    pub fn add_value(&mut self, path: &'a str, bytes: &Range<usize>, user: User) {
        let usage = Usage::Mention(path, user);
        self.pending.push(Pending { head: names::leading(path), offset: bytes.start, usage });
    }

    /// `head` is the first name of the call's path.
    pub fn add_call(&mut self, head: &'a str, offset: usize, function: usize, call: usize) {
        self.pending.push(Pending { head, offset, usage: Usage::Call(function, call) });
    }

    /// Settles the uses from `start` on that a closing scope binds. The members of a class are left
    /// to the linker, as far as calls go.
    pub fn close(&mut self, start: usize, locals: &Locals, is_class: bool, file: &mut FileSyntax) {
        if locals.0.is_empty() {
            return;
        }
        let settled = self.pending.extract_if(start.., |pending| {
            let local = match locals.0.get(pending.head) {
                Some(&Local::Variable(from)) if pending.offset < from => return false,
                Some(&local) => local,
                None => return false,
            };
            if let Usage::Call(function, call) = pending.usage {
                if is_class {
                    return false;
                }
                settle(&mut file.functions[function].calls[call], pending.head, local);
            }
            true
        });
        settled.for_each(drop);
    }

    /// Gives each function and class its mentions, and returns those of the whole file.
    pub fn finish(mut self, file: &mut FileSyntax) -> Vec<String> {
        self.mentions.extend(self.pending.iter().filter_map(|pending| match pending.usage {
            Usage::Mention(path, user) => Some((path, user)),
            Usage::Call(..) => None,
        }));
        file.members = self.members.into_iter().map(names::last).collect();
        let mentions = self.mentions.into_iter().map(|(path, user)| {
            let generic = if path.ends_with('<') { "<" } else { "" };
            let path = names::dotted(path);
            match user {
                User::Function(index) => file.functions[index].mentions.push(path.clone()),
                User::Class(index) => file.classes[index].mentions.push(path.clone()),
                User::File => {}
            }
            path + generic
        });
        mentions.collect()
    }
}

fn settle(call: &mut Call, head: &str, local: Local) {
    match (local, &mut call.receiver) {
        (Local::Function(function), None) => call.reach = Reach::Local(function),
        (Local::Receiver, Some(receiver)) if receiver == head => "self".clone_into(receiver),
        _ => call.reach = Reach::Hidden,
    }
}
