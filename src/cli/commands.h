/* The commands of diamondcut-cli. Each returns the program's exit status. */
#pragma once

#include "cli/arguments.h"
#include "cli/message.h"

DcExit dc_command_solve(const DcArguments *arguments);
DcExit dc_command_export(const DcArguments *arguments);
DcExit dc_command_profile(const DcArguments *arguments);
DcExit dc_command_inspect(const DcArguments *arguments);
DcExit dc_command_shapes(const DcArguments *arguments);
