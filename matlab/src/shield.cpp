#include "shield.h"

#include <exception>
#include <memory>

void *run_shielded(void (*body)(void *data), void *data)
{
    try {
        body(data);
        return nullptr;
    } catch (...) {
        return new std::exception_ptr(std::current_exception());
    }
}

void throw_again(void *exception)
{
    std::unique_ptr<std::exception_ptr> owned(static_cast<std::exception_ptr *>(exception));
    std::rethrow_exception(*owned);
}
