\name{Rule}
\alias{Rule}
\alias{apply_rule}
\alias{allocate}
\title{Round Exactly by a Rule in One Line of Text}
\description{
  \code{Rule} parses a rule once. \code{apply_rule} rounds numbers, dates, times or durations by it.
  \code{allocate} splits a total in proportion to weights, into parts that add up exactly.
}
\usage{
Rule(text)
apply_rule(x, rule)
allocate(total, weights, rule)
}
\arguments{
  \item{text}{one string, such as \code{"2 digits"}, \code{"step 0.05, ceil"} or \code{"15 minutes, floor"}.}
  \item{x}{a numeric vector or array, or a \code{Date}, \code{POSIXct}, \code{POSIXlt} or \code{difftime}.}
  \item{rule}{a \code{Rule}, or its text.}
  \item{total}{one number.}
  \item{weights}{a numeric vector. A weight that is \code{NA} is skipped, and its part is \code{NA}.}
}
\details{
  A \code{POSIXct} rounds on the clock of its own zone, unless the rule names another. A time or a
  duration is read to the nearest microsecond, and a \code{Date} with a fraction as the day that it prints.

  A rule can be saved, or sent to another process. An error has the class \code{roundel_error}, and
  its \code{index} is the first element that failed, or \code{NA}.
}
\value{
  A vector with the names, dimensions and class of \code{x} or \code{weights}. \code{NA} stays \code{NA}.
}
\examples{
cents <- Rule("2 digits")
apply_rule(c(price = 39.285, tax = 34.90 * 0.15), cents)
allocate(10, c(1, 1, 1), cents)
apply_rule(as.Date("2026-08-20"), "quarter, last day")
}
