//! A problem as a network whose cities may be passed again: what can be reached, shortest paths, and walks.

mod closure;
mod components;
mod dijkstra;
mod floyd_warshall;
mod links;
mod walk;

pub(crate) use closure::closure;
pub(crate) use components::Components;
pub(crate) use links::{Network, check_network, is_its_own_closure};
pub(crate) use walk::{Ends, Walk, Walker};
