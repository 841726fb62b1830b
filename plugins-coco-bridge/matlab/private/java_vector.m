function array = java_vector(x)
% A single number would reach Java as a scalar, so a NaN follows, which the other side drops.
array = [full(x(:)); NaN];
end
