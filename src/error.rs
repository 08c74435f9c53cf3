#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[allow(unnameable_types, reason = "the fuzz targets receive it, so it must be `pub`")]
pub enum Error {
    /// The input is wrong; the text names the cause and the place.
    #[error("{0}")]
    Invalid(String),
    /// The job is too large; the text names the limit.
    #[error("{0}")]
    Limit(String),
    #[error("the computation was interrupted")]
    Interrupted,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// Says in which part of a larger input the error arose.
    pub fn within(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Invalid(text) => Self::Invalid(format!("{place}: {text}")),
            Self::Limit(text) => Self::Limit(format!("{place}: {text}")),
            Self::Interrupted => Self::Interrupted,
        }
    }
}

/// Returns from the enclosing function with [`Error::Invalid`].
macro_rules! reject {
    ($($text:tt)*) => {
        return Err($crate::error::Error::Invalid(format!($($text)*)).into())
    };
}
pub(crate) use reject;
