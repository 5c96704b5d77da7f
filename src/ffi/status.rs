use super::c_char;
use crate::Error;

/// ROUNDEL_OK, or one of the ROUNDEL_ERROR_ values.
pub type roundel_status = i32;

/// The call succeeded.
pub const ROUNDEL_OK: roundel_status = 0;

/// A sentence fragment in English that names the cause. It is static and never null, whatever
/// `status` is.
#[unsafe(no_mangle)]
pub extern "C" fn roundel_status_message(status: roundel_status) -> *const c_char {
    if status == ROUNDEL_OK { c"ok" } else { Error::message(status) }.as_ptr()
}
