// The session that ROCJS_TRACE_DIR names: what all its processes record, and when.
#pragma once

namespace rocjs::tracer {

// Whether the session is neither paused nor between the windows of its period.
bool session_is_recording();

}  // namespace rocjs::tracer
