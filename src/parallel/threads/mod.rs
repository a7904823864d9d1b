//! One evaluation spread over threads, level by level.
