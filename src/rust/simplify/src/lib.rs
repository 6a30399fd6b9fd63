//! Rewriting expressions into shorter forms.
