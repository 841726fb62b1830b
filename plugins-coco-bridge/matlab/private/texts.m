function cells = texts(list)
cells = cell(1, double(list.size()));
for k = 1:numel(cells)
  cells{k} = char(list.get(int32(k - 1)));
end
end
