//! The flags of exact work, and its progress bar, which shows on a terminal only.

use std::io::IsTerminal;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use eliminant::exact::Settings;
use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_millis(300);

/// Choices that never change an answer.
#[derive(Debug, clap::Args)]
pub struct ExactFlags {
    /// Seed the random choices; runs with one seed repeat exactly
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    /// Use at most this many threads; 0 means one per core
    #[arg(long, value_name = "N", default_value_t = Settings::default().threads)]
    threads: usize,
    /// Refuse to build a matrix with more rows or columns than this
    #[arg(long, value_name = "N", default_value_t = Settings::default().max_matrix)]
    max_matrix: usize,
}

impl ExactFlags {
    /// Runs `work` with these settings and a progress bar, which is erased before this returns.
    pub fn run<T>(&self, work: impl FnOnce(Settings<'_>) -> T) -> T {
        let (start, bar) = (Instant::now(), OnceLock::new());
        let show = |name: &str, done: u64, total: u64| {
            if start.elapsed() >= PATIENCE {
                let bar = bar.get_or_init(ProgressBar::new_spinner);
                if bar.length() != Some(total) {
                    bar.set_style(style(total));
                }
                bar.set_length(total);
                bar.set_position(done);
                bar.set_message(name.to_owned());
                bar.tick();
            }
        };
        let mut settings = Settings::default();
        settings.seed = self.seed;
        settings.threads = self.threads;
        settings.max_matrix = self.max_matrix;
        if std::io::stderr().is_terminal() {
            settings.progress = Some(&show);
        }
        let result = work(settings);
        bar.get().map(ProgressBar::finish_and_clear);
        result
    }
}

/// A bar, or a spinner for work of unknown length.
fn style(total: u64) -> ProgressStyle {
    let template = match total {
        0 => "{msg} {spinner} {elapsed}",
        _ => "{msg} {wide_bar} {percent:>3}% {elapsed}",
    };
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}
