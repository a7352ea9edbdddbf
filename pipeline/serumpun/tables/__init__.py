"""The flat, versioned files that the build writes and the stages map into memory."""
