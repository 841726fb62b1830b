function x = column(array)
x = double(array);
x = x(:);
end
