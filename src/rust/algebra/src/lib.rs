//! Expansion, rational functions, polynomial roots and the zero test.
