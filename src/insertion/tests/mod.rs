//! These take a second in all, so that every mutant of the module can be run against them.

mod examples;
mod storages;
